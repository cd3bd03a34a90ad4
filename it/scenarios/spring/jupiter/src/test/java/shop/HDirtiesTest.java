package shop;

import org.springframework.test.annotation.DirtiesContext;

@DirtiesContext
class HDirtiesTest extends Base {}
