package shop;

class LogCOrdersTest extends LogBOrdersTest {}
