<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Activity Workbench" application="org.eclipse.ui.ide.workbench">
      <property name="appName" value="Activity Workbench"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.activity.branding.OpenExamples"/>
  </extension>
</plugin>
