package shop;

public class BrokerBTest extends BrokerATest {}
