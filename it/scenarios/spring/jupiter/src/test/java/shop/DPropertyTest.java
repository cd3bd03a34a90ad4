package shop;

import org.springframework.test.context.TestPropertySource;

@TestPropertySource(properties = "password=hunter2")
class DPropertyTest extends Base {}
