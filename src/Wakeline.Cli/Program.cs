using System.CommandLine;
using Wakeline.Cli;
using Wakeline.Cli.Workflows;

var root = new RootCommand("Wakeline: commands, fan-outs and timers that survive a crash.");
root.Add(RunCommand.Create());
root.Add(CheckCommand.Create());

var call = root.Parse(args);
var exitCode = await call.InvokeAsync();
return call.Errors.Count > 0 ? ExitCode.WrongCall : exitCode;
