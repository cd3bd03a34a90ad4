package shop;

public class BrokerCTest extends BrokerATest {}
