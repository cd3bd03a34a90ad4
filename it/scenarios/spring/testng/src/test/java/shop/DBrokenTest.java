package shop;

import org.springframework.test.context.ContextConfiguration;

@ContextConfiguration(classes = Broken.class)
public class DBrokenTest extends AFirstTest {}
