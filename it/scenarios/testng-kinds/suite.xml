<suite name="shop" configfailurepolicy="continue">
  <test name="first">
    <classes>
      <class name="shop.FixturesTest"/>
    </classes>
  </test>
  <test name="second">
    <classes>
      <class name="shop.FixturesTest"/>
      <class name="shop.BrokenSetUp"/>
    </classes>
  </test>
</suite>
