<?xml version="1.0" encoding="UTF-8"?>
<!-- Lets Eclipse's Maven import find the generated sources. After that, our own builder keeps them current. -->
<lifecycleMappingMetadata>
  <pluginExecutions>
    <pluginExecution>
      <pluginExecutionFilter><goals><goal>generate</goal></goals></pluginExecutionFilter>
      <action><execute><runOnConfiguration>true</runOnConfiguration><runOnIncremental>false</runOnIncremental></execute></action>
    </pluginExecution>
    <!-- A search is too slow for every save. -->
    <pluginExecution>
      <pluginExecutionFilter><goals><goal>synthesize</goal></goals></pluginExecutionFilter>
      <action><ignore/></action>
    </pluginExecution>
  </pluginExecutions>
</lifecycleMappingMetadata>
