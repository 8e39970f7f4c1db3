using System.CommandLine;
using Wakeline.Cli;

var root = new RootCommand("Wakeline: commands, fan-outs and timers that survive a crash.");

var call = root.Parse(args);
var exitCode = await call.InvokeAsync();
return call.Errors.Count > 0 ? ExitCode.WrongCall : exitCode;
