package shop;

class GSameCustomizerTest extends FCustomizerTest {}
