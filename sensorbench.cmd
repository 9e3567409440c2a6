@echo off
rem Builds SensorBench when its sources are newer than the program, then runs it.
setlocal
set "SENSORBENCH_HOME=%~dp0"
set "JAR=%SENSORBENCH_HOME%bench-controller\target\sensorbench.jar"
set "BUILT=%SENSORBENCH_HOME%bench-controller\target\launcher-built"

if not exist "%JAR%" goto build
if not exist "%BUILT%" goto build
powershell -NoProfile -Command "$built = (Get-Item -LiteralPath $env:BUILT).LastWriteTime; Set-Location -LiteralPath $env:SENSORBENCH_HOME; $files = @(Get-Item pom.xml, *\pom.xml) + @(Get-Item *\src\main | Get-ChildItem -Recurse); exit [int][bool]($files | Where-Object { $_.LastWriteTime -gt $built })"
if not errorlevel 1 goto run

:build
echo Building SensorBench... 1>&2
pushd "%SENSORBENCH_HOME%"
call mvn -B -q -Dquick -Dmaven.test.skip=true -Dstyle.color=never package 1>&2 <nul
set "FAILED=%ERRORLEVEL%"
popd
if not "%FAILED%"=="0" exit /b 2
echo built> "%BUILT%"

:run
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set TUNING=
if "%~1"=="analyze" set TUNING="@%SENSORBENCH_HOME%bench-controller\src\main\launch\analyze.options"
"%JAVA%" "@%SENSORBENCH_HOME%bench-controller\src\main\launch\jvm.options" %TUNING% "-XX:CompilerDirectivesFile=%SENSORBENCH_HOME%bench-controller\src\main\launch\compiler.json" "-XX:SharedArchiveFile=%SENSORBENCH_HOME%bench-controller\target\sensorbench.jsa" %SENSORBENCH_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
