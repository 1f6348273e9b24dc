<?xml version="1.0" encoding="UTF-8"?>
<!-- Adds the licence notices to the zip that Quarkus built, keeping its files' modes. pom.xml calls this. -->
<project name="function" default="pack">
  <target name="pack">
    <delete file="${zip}"/>
    <zip destfile="${zip}">
      <zipfileset src="${built}/function.zip"/>
      <zipfileset dir="${built}/classes/META-INF/licenses" prefix="licenses"/>
    </zip>
  </target>
</project>
