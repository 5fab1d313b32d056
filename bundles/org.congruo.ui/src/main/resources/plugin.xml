<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.congruo.ui.perspective" name="Deformation" icon="icons/map.png"
        class="org.congruo.ui.DeformationPerspective"/>
  </extension>

  <extension point="org.eclipse.ui.views">
    <category id="org.congruo.ui.views" name="Deformation"/>
    <view id="org.congruo.ui.project" name="Project" icon="icons/project.png"
        category="org.congruo.ui.views" class="org.congruo.ui.project.ProjectView"/>
    <view id="org.congruo.ui.map" name="Deformation Map" icon="icons/map.png"
        category="org.congruo.ui.views" class="org.congruo.ui.map.MapView"/>
    <view id="org.congruo.ui.layers" name="Map Layers" icon="icons/layer.png"
        category="org.congruo.ui.views" class="org.congruo.ui.layers.LayersView"/>
    <view id="org.congruo.ui.table" name="Result Table" icon="icons/table.png"
        category="org.congruo.ui.views" class="org.congruo.ui.table.TableView"/>
    <view id="org.congruo.ui.inspector" name="Inspector" icon="icons/inspector.png"
        category="org.congruo.ui.views" class="org.congruo.ui.inspector.InspectorView"/>
    <view id="org.congruo.ui.chart" name="Charts" icon="icons/chart.png"
        category="org.congruo.ui.views" class="org.congruo.ui.chart.ChartView"/>
  </extension>

  <extension point="org.eclipse.ui.importWizards">
    <wizard id="org.congruo.ui.importWizard" name="Laser Scans and Survey Data" icon="icons/import.png"
        class="org.congruo.ui.project.ImportWizard"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <category id="org.congruo.ui.commands" name="Deformation"/>
    <command id="org.congruo.ui.newProject" name="New Project" categoryId="org.congruo.ui.commands"
        description="Start an empty project"
        defaultHandler="org.congruo.ui.command.CommandHandler:newProject"/>
    <command id="org.congruo.ui.openProject" name="Open Project" categoryId="org.congruo.ui.commands"
        description="Open a saved project"
        defaultHandler="org.congruo.ui.command.CommandHandler:openProject">
      <commandParameter id="org.congruo.ui.openProject.path" name="Path" optional="true"/>
    </command>
    <command id="org.congruo.ui.saveProject" name="Save Project" categoryId="org.congruo.ui.commands"
        description="Save the project"
        defaultHandler="org.congruo.ui.command.CommandHandler:saveProject"/>
    <command id="org.congruo.ui.saveProjectAs" name="Save Project As" categoryId="org.congruo.ui.commands"
        description="Save the project, with its results, in another place"
        defaultHandler="org.congruo.ui.command.CommandHandler:saveProjectAs">
      <commandParameter id="org.congruo.ui.saveProjectAs.path" name="Path" optional="true"/>
    </command>
    <command id="org.congruo.ui.import" name="Import" categoryId="org.congruo.ui.commands"
        description="Add scans and other data to the project"
        defaultHandler="org.congruo.ui.command.CommandHandler:import">
      <commandParameter id="org.congruo.ui.import.path" name="Path" optional="true"/>
    </command>
    <command id="org.congruo.ui.runProject" name="Run All Jobs" categoryId="org.congruo.ui.commands"
        description="Repeat what has changed in the project"
        defaultHandler="org.congruo.ui.command.CommandHandler:runProject"/>
    <command id="org.congruo.ui.compareEpochs" name="Compare Epochs" categoryId="org.congruo.ui.commands"
        description="Test what moved between laser scans"
        defaultHandler="org.congruo.ui.command.CommandHandler:compare"/>
    <command id="org.congruo.ui.volume" name="Measure Volumes" categoryId="org.congruo.ui.commands"
        description="Measure cut and fill against an epoch, a design or a base"
        defaultHandler="org.congruo.ui.command.CommandHandler:volume"/>
    <command id="org.congruo.ui.displacement" name="Measure Displacement" categoryId="org.congruo.ui.commands"
        description="Find which way the surface moved, as 3-D vectors"
        defaultHandler="org.congruo.ui.command.CommandHandler:displacement"/>
    <command id="org.congruo.ui.align" name="Align Scan" categoryId="org.congruo.ui.commands"
        description="Bring a scan from any frame onto the reference"
        defaultHandler="org.congruo.ui.command.CommandHandler:align"/>
    <command id="org.congruo.ui.adjust" name="Adjust Scans" categoryId="org.congruo.ui.commands"
        description="Adjust the stations, passes or strips of one epoch to each other"
        defaultHandler="org.congruo.ui.command.CommandHandler:adjust"/>
    <command id="org.congruo.ui.classify" name="Classify Points" categoryId="org.congruo.ui.commands"
        description="Give each point a class: ground and rock, vegetation, noise, or other"
        defaultHandler="org.congruo.ui.command.CommandHandler:classify"/>
    <command id="org.congruo.ui.convert" name="Convert Cloud" categoryId="org.congruo.ui.commands"
        description="Copy a cloud into another format or system, or in part"
        defaultHandler="org.congruo.ui.command.CommandHandler:convert"/>
    <command id="org.congruo.ui.check" name="Check Accuracy" categoryId="org.congruo.ui.commands"
        description="Hold a cloud or a terrain model against surveyed points"
        defaultHandler="org.congruo.ui.command.CommandHandler:check"/>
    <command id="org.congruo.ui.monitor" name="Monitor Folder" categoryId="org.congruo.ui.commands"
        description="Follow a folder of scans, with events, forecasts and alarms"
        defaultHandler="org.congruo.ui.command.CommandHandler:monitor"/>
    <command id="org.congruo.ui.undoDrawing" name="Undo Drawing" categoryId="org.congruo.ui.commands"
        description="Take back the last change to a drawn polygon"
        defaultHandler="org.congruo.ui.command.CommandHandler:undoDrawing"/>
    <command id="org.congruo.ui.openRecent" name="Open Recent" categoryId="org.congruo.ui.commands"
        description="Open one of the last projects"
        defaultHandler="org.congruo.ui.command.CommandHandler:openRecent"/>
    <command id="org.congruo.ui.guide" name="Quick Guide" categoryId="org.congruo.ui.commands"
        description="From scans to a map, in five steps"
        defaultHandler="org.congruo.ui.command.CommandHandler:guide"/>
    <command id="org.congruo.ui.about" name="About Congruo" categoryId="org.congruo.ui.commands"
        description="Show the version"
        defaultHandler="org.congruo.ui.command.CommandHandler:about"/>
    <command id="org.congruo.ui.congruency" name="Test Congruency" categoryId="org.congruo.ui.commands"
        description="Test two cut-out patches"
        defaultHandler="org.congruo.ui.command.CommandHandler:congruency"/>
    <command id="org.congruo.ui.targets" name="Test Targets" categoryId="org.congruo.ui.commands"
        description="Test the movement of sphere targets"
        defaultHandler="org.congruo.ui.command.CommandHandler:targets"/>
    <command id="org.congruo.ui.fit" name="Fit Shape" categoryId="org.congruo.ui.commands"
        description="Fit a shape to a cloud, or to the points in a box on the map"
        defaultHandler="org.congruo.ui.command.CommandHandler:fit"/>
    <command id="org.congruo.ui.calibrate" name="Calibrate Scanner" categoryId="org.congruo.ui.commands"
        description="Estimate a scanner's noise"
        defaultHandler="org.congruo.ui.command.CommandHandler:calibrate"/>
    <command id="org.congruo.ui.trajectory" name="Interpolate Trajectory" categoryId="org.congruo.ui.commands"
        description="Filter and interpolate a GNSS trajectory"
        defaultHandler="org.congruo.ui.command.CommandHandler:trajectory"/>
    <command id="org.congruo.ui.georeference" name="Geo-reference Scan" categoryId="org.congruo.ui.commands"
        description="Put a scan on the map"
        defaultHandler="org.congruo.ui.command.CommandHandler:georeference"/>
    <command id="org.congruo.ui.network" name="Adjust Network" categoryId="org.congruo.ui.commands"
        description="Adjust a levelling network"
        defaultHandler="org.congruo.ui.command.CommandHandler:network"/>
    <command id="org.congruo.ui.reliability" name="Analyse Reliability" categoryId="org.congruo.ui.commands"
        description="Find the smallest outliers that a network shows"
        defaultHandler="org.congruo.ui.command.CommandHandler:reliability"/>
    <command id="org.congruo.ui.export" name="Export Map" categoryId="org.congruo.ui.commands"
        description="Write the result as a finished map, a raster or a table"
        defaultHandler="org.congruo.ui.command.CommandHandler:export"/>
    <command id="org.congruo.ui.addBasemap" name="Add Basemap" categoryId="org.congruo.ui.commands"
        description="Put the tiles of a server beneath the map"
        defaultHandler="org.congruo.ui.command.CommandHandler:addBasemap"/>
    <command id="org.congruo.ui.saveImage" name="Save View as Image" categoryId="org.congruo.ui.commands"
        description="Write the map as it is on screen"
        defaultHandler="org.congruo.ui.command.CommandHandler:saveImage">
      <commandParameter id="org.congruo.ui.saveImage.path" name="Path" optional="true"/>
    </command>
    <command id="org.congruo.ui.openReport" name="Open Report" categoryId="org.congruo.ui.commands"
        description="Show the report in a web browser"
        defaultHandler="org.congruo.ui.command.CommandHandler:openReport"/>
    <command id="org.congruo.ui.openResult" name="Open Result" categoryId="org.congruo.ui.commands"
        description="Map an earlier comparison"
        defaultHandler="org.congruo.ui.command.CommandHandler:openResult">
      <commandParameter id="org.congruo.ui.openResult.path" name="Path" optional="true"/>
    </command>
    <command id="org.congruo.ui.openDemo" name="Open Demo" categoryId="org.congruo.ui.commands"
        description="Compare a simulated bridge before and under load"
        defaultHandler="org.congruo.ui.command.CommandHandler:openDemo"/>
  </extension>

  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.congruo.ui.openProject" icon="icons/open.png"/>
    <image commandId="org.congruo.ui.saveProject" icon="icons/save.png"/>
    <image commandId="org.congruo.ui.import" icon="icons/import.png"/>
    <image commandId="org.congruo.ui.runProject" icon="icons/run.png"/>
    <image commandId="org.congruo.ui.compareEpochs" icon="icons/map.png"/>
    <image commandId="org.congruo.ui.calibrate" icon="icons/sensor.png"/>
    <image commandId="org.congruo.ui.trajectory" icon="icons/trajectory.png"/>
    <image commandId="org.congruo.ui.georeference" icon="icons/epoch.png"/>
    <image commandId="org.congruo.ui.network" icon="icons/network.png"/>
    <image commandId="org.congruo.ui.export" icon="icons/export.png"/>
    <image commandId="org.congruo.ui.saveImage" icon="icons/image.png"/>
    <image commandId="org.congruo.ui.openReport" icon="icons/report.png"/>
  </extension>

  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.congruo.ui.standalone">
      <systemTest property="org.congruo.host.perspective" value="org.congruo.ui.perspective"/>
    </definition>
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
        <command commandId="org.congruo.ui.newProject" label="New Project" mnemonic="N"/>
        <command commandId="org.congruo.ui.openProject" label="Open Project…" mnemonic="O"/>
        <command commandId="org.congruo.ui.saveProject" label="Save Project" mnemonic="S"/>
        <command commandId="org.congruo.ui.saveProjectAs" label="Save Project As…" mnemonic="A"/>
        <command commandId="org.congruo.ui.import" label="Import…" mnemonic="I"/>
        <command commandId="org.congruo.ui.runProject" label="Run All Jobs" mnemonic="J"/>
        <command commandId="org.congruo.ui.undoDrawing" label="Undo Drawing"/>
        <separator name="tests" visible="true"/>
        <command commandId="org.congruo.ui.compareEpochs" label="Compare Epochs…" mnemonic="C"/>
        <command commandId="org.congruo.ui.monitor" label="Monitor Folder…"/>
        <command commandId="org.congruo.ui.volume" label="Measure Volumes…" mnemonic="V"/>
        <command commandId="org.congruo.ui.displacement" label="Measure Displacement…" mnemonic="m"/>
        <command commandId="org.congruo.ui.align" label="Align Scan…"/>
        <command commandId="org.congruo.ui.adjust" label="Adjust Scans…"/>
        <command commandId="org.congruo.ui.classify" label="Classify Points…"/>
        <command commandId="org.congruo.ui.convert" label="Convert Cloud…"/>
        <command commandId="org.congruo.ui.check" label="Check Accuracy…"/>
        <command commandId="org.congruo.ui.congruency" label="Test Congruency…" mnemonic="y"/>
        <command commandId="org.congruo.ui.targets" label="Test Targets…" mnemonic="T"/>
        <command commandId="org.congruo.ui.fit" label="Fit Shape…" mnemonic="F"/>
        <separator name="survey" visible="true"/>
        <command commandId="org.congruo.ui.calibrate" label="Calibrate Scanner…" mnemonic="b"/>
        <command commandId="org.congruo.ui.trajectory" label="Interpolate Trajectory…" mnemonic="p"/>
        <command commandId="org.congruo.ui.georeference" label="Geo-reference Scan…" mnemonic="G"/>
        <command commandId="org.congruo.ui.network" label="Adjust Network…" mnemonic="w"/>
        <command commandId="org.congruo.ui.reliability" label="Analyse Reliability…" mnemonic="l"/>
        <separator name="output" visible="true"/>
        <command commandId="org.congruo.ui.addBasemap" label="Add Basemap (XYZ, WMS)…" mnemonic="X"/>
        <command commandId="org.congruo.ui.export" label="Export Map…" mnemonic="E"/>
        <command commandId="org.congruo.ui.saveImage" label="Save View as Image…" mnemonic="V"/>
        <command commandId="org.congruo.ui.openReport" label="Open Report" mnemonic="R"/>
        <separator name="open" visible="true"/>
        <command commandId="org.congruo.ui.openResult" label="Open Result…" mnemonic="u"/>
        <command commandId="org.congruo.ui.openDemo" label="Open Demo" mnemonic="D"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="menu:file?after=fileStart">
      <command commandId="org.congruo.ui.newProject" label="New Project" mnemonic="N">
        <visibleWhen><reference definitionId="org.congruo.ui.standalone"/></visibleWhen>
      </command>
      <command commandId="org.congruo.ui.openProject" label="Open Project…" mnemonic="O">
        <visibleWhen><reference definitionId="org.congruo.ui.standalone"/></visibleWhen>
      </command>
      <command commandId="org.congruo.ui.openRecent" label="Open Recent…" mnemonic="R">
        <visibleWhen><reference definitionId="org.congruo.ui.standalone"/></visibleWhen>
      </command>
      <command commandId="org.congruo.ui.saveProject" label="Save Project" mnemonic="S">
        <visibleWhen><reference definitionId="org.congruo.ui.standalone"/></visibleWhen>
      </command>
      <command commandId="org.congruo.ui.saveProjectAs" label="Save Project As…" mnemonic="A">
        <visibleWhen><reference definitionId="org.congruo.ui.standalone"/></visibleWhen>
      </command>
      <command commandId="org.congruo.ui.import" label="Import…" mnemonic="I">
        <visibleWhen><reference definitionId="org.congruo.ui.standalone"/></visibleWhen>
      </command>
      <command commandId="org.congruo.ui.export" label="Export Map…" mnemonic="E">
        <visibleWhen><reference definitionId="org.congruo.ui.standalone"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=window">
      <menu id="org.congruo.ui.help" label="Help" mnemonic="H">
        <visibleWhen><reference definitionId="org.congruo.ui.standalone"/></visibleWhen>
        <command commandId="org.congruo.ui.guide" label="Quick Guide" mnemonic="G"/>
        <command commandId="org.congruo.ui.about" label="About Congruo" mnemonic="A"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.congruo.ui.project">
      <command commandId="org.congruo.ui.import"/>
      <command commandId="org.congruo.ui.openProject"/>
      <command commandId="org.congruo.ui.saveProject"/>
      <command commandId="org.congruo.ui.runProject"/>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.congruo.ui.map">
      <command commandId="org.congruo.ui.compareEpochs" label="Compare…" mode="FORCE_TEXT"/>
      <command commandId="org.congruo.ui.export" label="Export…" mode="FORCE_TEXT"/>
      <command commandId="org.congruo.ui.saveImage"/>
      <command commandId="org.congruo.ui.openReport"/>
    </menuContribution>
  </extension>
</plugin>
