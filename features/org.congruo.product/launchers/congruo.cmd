@echo off
rem Runs Congruo's command line. Needs Java 17 or later; honours JAVA_HOME and JAVA_OPTS.
rem With CONGRUO_WINDOW set, it starts Java without a console, and does not wait for it.
setlocal
set "PROGRAM=java.exe"
if defined CONGRUO_WINDOW set "PROGRAM=javaw.exe"
for %%j in (%PROGRAM%) do set "JAVA=%%~$PATH:j"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\%PROGRAM%"
if not defined JAVA goto missing
if not exist "%JAVA%" goto missing
set "START="
if defined CONGRUO_WINDOW set START=start "Congruo"
%START% "%JAVA%" "@%~dp0congruo.options" %JAVA_OPTS% "-Dcongruo.options=%~dp0congruo.options" "-Dcongruo.product=%~dp0." -cp "%~dp0plugins\*" org.congruo.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo congruo: cannot find Java. Install Java 17 or later, or set JAVA_HOME to it. 1>&2
exit /b 2
