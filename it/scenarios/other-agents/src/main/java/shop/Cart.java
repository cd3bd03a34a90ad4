package shop;

public final class Cart {
  public int size() {
    return 1;
  }
}
