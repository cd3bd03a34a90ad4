package shop;

import org.springframework.test.context.TestPropertySource;

@TestPropertySource(properties = "flag=on")
public class BPropertyTest extends AFirstTest {}
