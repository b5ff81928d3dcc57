@echo off
rem Starts Allan Planner. JAVA_HOME chooses the Java, and JAVA_OPTS gives it options, such as -Xmx2g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (
  if not exist "%JAVA%" goto missing
) else (
  where java >nul 2>nul || goto missing
)
"%JAVA%" -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -jar "%~dp0..\app\allan-planner.jar" %*
exit /b %ERRORLEVEL%

:missing
echo Allan Planner needs Java 17 or later. Install it, or set JAVA_HOME to its folder. 1>&2
exit /b 1
