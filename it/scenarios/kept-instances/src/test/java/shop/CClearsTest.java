package shop;

public class CClearsTest extends AClearsTest {}
