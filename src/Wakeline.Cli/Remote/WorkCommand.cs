using System.CommandLine;
using Wakeline.Client;
using Command = System.CommandLine.Command;

namespace Wakeline.Cli.Remote;

/// <summary><c>wakeline work</c>.</summary>
internal static class WorkCommand
{
    public static Command Create()
    {
        var channel = new Argument<string>("CHANNEL");
        var program = new Argument<string[]>("PROGRAM")
        {
            Description = "The program and its arguments, after --. It reads the command and prints the result.",
            Arity = ArgumentArity.OneOrMore,
        };
        var eventType = Inputs.Option<string>("--event-type", "TYPE", "Take only commands of this kind.");
        var concurrency = Inputs.Option<int?>("--concurrency", "N", "How many programs run at once (1).");
        var lease = Inputs.Option<int?>("--lease", "SECONDS", "How long a dead worker keeps its commands (30).");
        var command = new Command("work", "Run a program for each command of a channel, until Ctrl-C.")
        {
            channel, program, eventType, concurrency, lease,
        };
        command.SetAction((call, stop) =>
        {
            var usual = new WorkerOptions();
            var options = new WorkerOptions
            {
                EventType = call.GetValue(eventType),
                Concurrency = InRange(call, concurrency, 10_000) ?? usual.Concurrency,
                LeaseSeconds = InRange(call, lease, 86_400) ?? usual.LeaseSeconds,
                OnError = problem => Console.Error.WriteLine($"warning: {problem.Message}"),
            };
            var handler = new ProgramHandler(call.GetRequiredValue(program));
            return RunAsync(call.GetRequiredValue(channel), handler, options, stop);
        });
        return command;
    }

    private static Task<int> RunAsync(
        string channel, ProgramHandler program, WorkerOptions options, CancellationToken stop) =>
        RemoteCommand.WithServerAsync(async client =>
        {
            Console.Error.WriteLine($"Working on the channel \"{channel}\". Ctrl-C lets running commands finish.");
            await new Worker(client, channel, options).RunAsync(program.HandleAsync, stop);
            return ExitCode.Done;
        });

    private static int? InRange(ParseResult call, Option<int?> option, int max) =>
        call.GetValue(option) is var value && (value < 1 || value > max)
            ? throw CliException.WrongCall($"{option.Name} must be from 1 to {max}, but is {value}.")
            : value;
}
