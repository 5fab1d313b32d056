<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.congruo.tests.host.perspective" name="Field Book"
        class="org.congruo.tests.host.FieldBookPerspective"/>
  </extension>

  <extension point="org.eclipse.ui.views">
    <view id="org.congruo.tests.host.view" name="Field Book"
        class="org.congruo.tests.host.FieldBookView"/>
  </extension>
</plugin>
