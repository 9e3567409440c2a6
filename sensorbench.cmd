@echo off
rem Runs SensorBench from an unpacked archive or from a clone. A clone is built first if its sources have changed.
rem Paths may hold brackets, so none stands inside a bracketed block without its quotes.
setlocal EnableExtensions DisableDelayedExpansion
set "ROOT=%~dp0"

for %%F in (java.exe) do set "JAVA=%%~$PATH:F"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%JAVA%" goto no_java

set "PROGRAM=%ROOT%program"
set "LAUNCH=%PROGRAM%"
if not exist "%ROOT%bench-controller\pom.xml" goto built
set "PROGRAM=%ROOT%bench-controller\target"
set "LAUNCH=%ROOT%bench-controller\src\main\launch"

rem Listing the classes is a build's last step.
if not exist "%PROGRAM%\sensorbench.jar" goto build
if not exist "%PROGRAM%\sensorbench.classes" goto build
powershell -NoProfile -Command "$built = (Get-Item -LiteralPath ($env:PROGRAM + '\sensorbench.classes')).LastWriteTime; Set-Location -LiteralPath $env:ROOT; $files = @(Get-Item pom.xml, *\pom.xml) + @(Get-Item *\src\main | Get-ChildItem -Recurse); exit [int][bool]($files | Where-Object { $_.LastWriteTime -gt $built })" <nul
if not errorlevel 1 goto built

:build
call :check_java
if errorlevel 1 goto no_java
where /q mvn
if errorlevel 1 goto no_maven
>&2 echo Building SensorBench...
pushd "%ROOT%"
call mvn -B -q -Dquick -Dmaven.test.skip=true -Dstyle.color=never package >"%TEMP%\sensorbench-build.log" 2>&1 <nul
set "FAILED=%ERRORLEVEL%"
popd
if "%FAILED%"=="0" goto built
>&2 type "%TEMP%\sensorbench-build.log"
exit /b 2

:built
set "JAR=%PROGRAM%\sensorbench.jar"
set "CLASSES=%PROGRAM%\sensorbench.classes"
if not exist "%JAR%" goto incomplete

rem An archive of the classes that a run loads takes a second off every start. It serves one Java and one build.
rem The program works without it, as it does in a folder that cannot be written.
set "ARCHIVE=%PROGRAM%\classes.jsa"
for %%F in ("%JAVA%") do for %%G in ("%CLASSES%") do set "KEY=%%~tF %%~zF %%~tG %%~zG"
set "KEPT="
if exist "%ARCHIVE%.key" set /p KEPT=<"%ARCHIVE%.key"
if "%KEPT%"=="%KEY%" goto run
call :check_java
if errorlevel 1 goto no_java
copy /y nul "%ARCHIVE%.key" >nul 2>&1
if errorlevel 1 goto run
del /f /q "%ARCHIVE%" "%ARCHIVE%.new" >nul 2>&1
"%JAVA%" "@%LAUNCH%\jvm.options" -Xshare:dump "-XX:SharedClassListFile=%CLASSES%" "-XX:SharedArchiveFile=%ARCHIVE%.new" -cp "%JAR%" >nul 2>&1 <nul
if "%ERRORLEVEL%"=="0" move /y "%ARCHIVE%.new" "%ARCHIVE%" >nul 2>&1
>"%ARCHIVE%.key" echo %KEY%

:run
set TUNING=
if "%~1"=="analyze" set TUNING="@%LAUNCH%\analyze.options"
set MAIN=-jar "%JAR%"
if not defined SENSORBENCH_DRIVERS goto start
set "DRIVERS=%SENSORBENCH_DRIVERS:"=%"
if not exist "%DRIVERS%\" goto no_drivers
set MAIN=--enable-native-access=ALL-UNNAMED -cp "%JAR%;%DRIVERS%\*" org.sensorbench.controller.cli.Main

:start
"%JAVA%" "@%LAUNCH%\jvm.options" %TUNING% "-XX:CompilerDirectivesFile=%LAUNCH%\compiler.json" "-XX:SharedArchiveFile=%ARCHIVE%" %SENSORBENCH_OPTS% %MAIN% %*
exit /b %ERRORLEVEL%

:check_java
"%JAVA%" -version 2>&1 | findstr /r /c:"version .1[7-9]" /c:"version .[2-9][0-9]" >nul
exit /b %ERRORLEVEL%

:no_java
>&2 echo sensorbench: Java 17 or later is needed. Install it, and set JAVA_HOME to its folder
exit /b 2

:no_maven
>&2 echo sensorbench: Maven (mvn) is needed to build the program, and is not on the PATH
exit /b 2

:incomplete
>&2 echo sensorbench: "%PROGRAM%" is incomplete. Unpack the whole archive
exit /b 2

:no_drivers
>&2 echo sensorbench: SENSORBENCH_DRIVERS must name a folder of jars, and "%DRIVERS%" is none
exit /b 2
