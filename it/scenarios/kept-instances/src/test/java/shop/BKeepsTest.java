package shop;

public class BKeepsTest extends WithIndex {}
