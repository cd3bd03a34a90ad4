package shop;

public class DKeepsTest extends WithIndex {}
