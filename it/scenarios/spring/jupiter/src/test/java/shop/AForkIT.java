package shop;

import org.springframework.test.context.ActiveProfiles;

@ActiveProfiles("heavy")
class AForkIT extends Base {}
