<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.congruo.feature">
    <category name="org.congruo"/>
  </feature>
  <category-def name="org.congruo" label="Congruo"/>
</site>
