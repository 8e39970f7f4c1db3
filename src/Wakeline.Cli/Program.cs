using System.CommandLine;
using Wakeline.Cli;
using Wakeline.Cli.Authoring;
using Wakeline.Cli.Doctor;
using Wakeline.Cli.Remote;
using Wakeline.Cli.Up;
using Wakeline.Cli.Workflows;
using Wakeline.Core;

var root = new RootCommand("Wakeline: commands, fan-outs, timers and workflows that survive a crash.")
{
    UpCommand.Create(),
    DoctorCommand.Create(),
    RunCommand.Create(),
    CheckCommand.Create(),
    PatchCommand.Create(),
    DeployCommand.Create(),
    ExportCommand.Create(),
    NodeCommand.Create(),
    SendCommand.Create(),
    WorkCommand.Create(),
    TimerCommand.Create(),
    FanOutCommand.Create(),
    KeyCommand.Create(),
    McpCommand.Create(),
};

// A command or a prompt may well begin with @, which by default would name a file of arguments.
var call = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (call.Errors.Count > 0)
{
    foreach (var error in call.Errors)
    {
        Console.Error.WriteLine(error.Message);
    }

    Console.Error.WriteLine("Add --help to see how the command is used.");
    return ExitCode.WrongCall;
}

try
{
    // Ctrl-C cancels the command's token. Servers and workers then need time to drain.
    return await call.InvokeAsync(new InvocationConfiguration
    {
        ProcessTerminationTimeout = TimeSpan.FromMinutes(1),
        EnableDefaultExceptionHandler = false,
    });
}
catch (Exception problem) when (problem is CliException or SettingException)
{
    Console.Error.WriteLine(problem.Message);
    return (problem as CliException)?.ExitCode ?? ExitCode.WrongCall;
}
catch (OperationCanceledException)
{
    Console.Error.WriteLine("Interrupted.");
    return ExitCode.Failed;
}
