package shop;

class LogDOrdersTest extends LogBOrdersTest {}
