@echo off
rem Opens the workbench on a double click, or with the project that is dropped on this file.
setlocal
set "CONGRUO_WINDOW=1"
call "%~dp0congruo.cmd" workbench %*
if errorlevel 1 pause
