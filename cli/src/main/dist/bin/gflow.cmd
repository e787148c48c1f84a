@echo off
rem Runs the gflow that lies beside this script. GFLOW_OPTS holds further options for the JVM.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
"%java%" -version >nul 2>&1
if errorlevel 1 (
  echo error: gflow needs JDK 17 or newer, on the PATH or in JAVA_HOME 1>&2
  exit /b 1
)
set "collector=-XX:+UseG1GC -XX:G1HeapRegionSize=2m -XX:MaxNewSize=32m -XX:MinHeapFreeRatio=0"
set "collector=%collector% -XX:+UnlockExperimentalVMOptions -XX:G1ExpandByPercentOfAvailable=0"
rem Java refuses two collectors, so ours gives way to the user's.
for %%v in (GFLOW_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do if defined %%v (
  set %%v | findstr "+UseSerialGC +UseParallelGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC" >nul
  if not errorlevel 1 set "collector="
)
"%java%" -XX:MaxRAMPercentage=85 -XX:-UsePerfData -Xlog:disable %collector% ^
  -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 %GFLOW_OPTS% ^
  -cp "%~dp0..\lib\gflow-cli.jar" org.gflow.internal.cli.Main %*
exit /b %errorlevel%
