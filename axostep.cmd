@echo off
rem Starts AxoStep. In a checkout, it builds the product on first use; after changing the sources, delete routes\target\lib.
rem JAVA_HOME chooses the Java, JAVA_OPTS adds options for it, and AXOSTEP_CLASSPATH adds jars.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo axostep: Java 17 or later is needed. Install it, or set JAVA_HOME. 1>&2
  exit /b 2
)

set "JARS=%~dp0lib"
if not exist "%~dp0pom.xml" goto run
set "JARS=%~dp0routes\target\lib"
if exist "%JARS%\axostep-routes-*.jar" goto run
echo Building AxoStep. The first time, this downloads Maven and the libraries. 1>&2
pushd "%~dp0"
call mvnw.cmd --batch-mode --quiet -Dquick "-Dmaven.test.skip=true" -pl routes -am package 1>&2
if errorlevel 1 exit /b 2
popd

:run
set "JARS=%JARS%\*;%JARS%\service\*"
if defined AXOSTEP_CLASSPATH set "JARS=%JARS%;%AXOSTEP_CLASSPATH%"
"%JAVA%" -XX:TieredStopAtLevel=1 -XX:MaxRAMPercentage=60 %JAVA_OPTS% -cp "%JARS%" org.axostep.routes.cli.Main %*
exit /b %ERRORLEVEL%
