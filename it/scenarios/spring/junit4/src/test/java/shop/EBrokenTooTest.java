package shop;

public class EBrokenTooTest extends DBrokenTest {}
