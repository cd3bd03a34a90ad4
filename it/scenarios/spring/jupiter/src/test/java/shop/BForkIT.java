package shop;

class BForkIT extends AForkIT {}
