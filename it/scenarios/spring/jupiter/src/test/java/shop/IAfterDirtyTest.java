package shop;

class IAfterDirtyTest extends Base {}
