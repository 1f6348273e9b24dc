<?xml version="1.0" encoding="UTF-8"?>
<!-- The steps of the build that concern rules/. pom.xml calls them. -->
<project name="rules">
  <property name="lock" location="rules/package-lock.json"/>
  <!-- A copy of the lock file, made once its packages are all in place. -->
  <property name="installed" location="rules/node_modules/.installed-lock.json"/>
  <condition property="up-to-date">
    <filesmatch file1="${lock}" file2="${installed}"/>
  </condition>

  <target name="install" unless="up-to-date">
    <exec executable="npm" dir="rules" failifexecutionfails="false"
          resultproperty="npm.status" outputproperty="npm.output">
      <arg line="ci --ignore-scripts --omit=optional --include=dev --no-audit --no-fund"/>
    </exec>
    <fail unless="npm.status" message="The rule pack is an npm package: install Node.js 20 or later, with npm on the PATH."/>
    <fail message="npm could not install the packages in rules/:${line.separator}${npm.output}">
      <condition>
        <isfailure code="${npm.status}"/>
      </condition>
    </fail>
    <copy file="${lock}" tofile="${installed}" overwrite="true"/>
  </target>

  <target name="compile">
    <java classname="dev.tollgate.build.CompileRules" classpathref="maven.compile.classpath"
          fork="true" dir="${basedir}" resultproperty="rules.status" errorproperty="rules.errors">
      <arg value="rules"/>
      <arg value="${classes}"/>
    </java>
    <fail message="${line.separator}${rules.errors}${line.separator}">
      <condition>
        <isfailure code="${rules.status}"/>
      </condition>
    </fail>
  </target>
</project>
