<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.congruo.ui.perspective" name="Deformation" icon="icons/map.png"
        class="org.congruo.ui.DeformationPerspective"/>
  </extension>

  <extension point="org.eclipse.ui.views">
    <category id="org.congruo.ui.views" name="Deformation"/>
    <view id="org.congruo.ui.map" name="Deformation Map" icon="icons/map.png"
        category="org.congruo.ui.views" class="org.congruo.ui.map.MapView"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <category id="org.congruo.ui.commands" name="Deformation"/>
    <command id="org.congruo.ui.compareEpochs" name="Compare Epochs"
        description="Test what moved between laser scans"
        categoryId="org.congruo.ui.commands"
        defaultHandler="org.congruo.ui.compare.CompareEpochsHandler"/>
    <command id="org.congruo.ui.openResult" name="Open Result"
        description="Map an earlier comparison"
        categoryId="org.congruo.ui.commands"
        defaultHandler="org.congruo.ui.open.OpenResultHandler">
      <commandParameter id="org.congruo.ui.openResult.path" name="Path" optional="true"/>
    </command>
    <command id="org.congruo.ui.openDemo" name="Open Demo"
        description="Compare a simulated bridge before and under load"
        categoryId="org.congruo.ui.commands"
        defaultHandler="org.congruo.ui.open.OpenDemoHandler"/>
    <command id="org.congruo.ui.openReport" name="Open Report"
        description="Show the report of the mapped result in a web browser"
        categoryId="org.congruo.ui.commands"
        defaultHandler="org.congruo.ui.open.OpenReportHandler"/>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <!-- The host's own perspectives keep their menu bar as it is. -->
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.congruo.ui.menu" label="Deformation" mnemonic="D">
        <visibleWhen checkEnabled="false">
          <with variable="activeWorkbenchWindow.activePerspective">
            <equals value="org.congruo.ui.perspective"/>
          </with>
        </visibleWhen>
        <command commandId="org.congruo.ui.compareEpochs" label="Compare Epochs…" mnemonic="C"/>
        <separator name="open" visible="true"/>
        <command commandId="org.congruo.ui.openResult" label="Open Result…" mnemonic="O"/>
        <command commandId="org.congruo.ui.openDemo" mnemonic="D"/>
        <command commandId="org.congruo.ui.openReport" mnemonic="R"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.congruo.ui.map">
      <command commandId="org.congruo.ui.compareEpochs" label="Compare Epochs…"/>
      <separator name="open" visible="true"/>
      <command commandId="org.congruo.ui.openResult" label="Open Result…"/>
      <separator name="report" visible="true"/>
      <command commandId="org.congruo.ui.openReport"/>
    </menuContribution>
  </extension>
</plugin>
