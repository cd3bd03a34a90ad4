<?xml version="1.0" encoding="UTF-8"?>
<!-- Under .mvn/extensions.xml, this makes the mojos use the extension's classes, not copies. -->
<extension>
  <exportedPackages>
    <exportedPackage>dev.resourcemon.internal</exportedPackage>
  </exportedPackages>
</extension>
