<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.congruo.host.HostApplication"/>
    </application>
  </extension>

  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Congruo" application="org.congruo.host.application">
      <property name="appName" value="Congruo"/>
      <property name="windowImages" value="icons/congruo.png"/>
    </product>
  </extension>

  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.congruo.host.empty" name="Empty" class="org.congruo.host.EmptyPerspective"/>
  </extension>
</plugin>
