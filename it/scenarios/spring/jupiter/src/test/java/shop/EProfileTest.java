package shop;

import org.springframework.test.context.ActiveProfiles;

@ActiveProfiles("dev")
class EProfileTest extends Base {}
