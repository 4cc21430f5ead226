@echo off
rem Runs Dualclock on Windows. In a clone of its sources, it runs what "mvn package" has built.
rem JAVA_HOME picks the Java, and JAVA_OPTS passes options to it.
setlocal

set "jar=%~dp0lib\dualclock.jar"
if exist "%~dp0pom.xml" set "jar=%~dp0experiments\target\dualclock.jar"
if not exist "%jar%" goto no_jar

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java"

rem The JVM's own log would go to standard output, in among the results.
"%java%" -Xlog:disable %JAVA_OPTS% -jar "%jar%" %*
set "status=%errorlevel%"
if "%status%"=="9009" goto no_java
exit /b %status%

:no_jar
echo error: "%jar%" is missing; unpack the whole archive or, in a clone, run mvn package 1>&2
exit /b 1

:no_java
echo error: Dualclock needs Java 17 or later, and none was found; install it, or set JAVA_HOME 1>&2
exit /b 1
