package shop;

class GreedyOwnDumpTest extends GreedyAloneTest {}
