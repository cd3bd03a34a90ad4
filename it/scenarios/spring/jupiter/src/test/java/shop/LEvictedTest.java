package shop;

class LEvictedTest extends COwnBeanTest {}
