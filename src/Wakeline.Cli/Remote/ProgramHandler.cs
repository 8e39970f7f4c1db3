using System.Diagnostics;
using System.Text;
using Wakeline.Client;
using Wakeline.Core.Delivery;

namespace Wakeline.Cli.Remote;

/// <summary>Does a command by running a program. The command is its standard input, never an argument.</summary>
internal sealed class ProgramHandler(string[] words)
{
    private const int MaxOutputBytes = 15 * 1024 * 1024;
    private const int QuotedErrorLength = 2000;

    // In a session of its own, the program is spared the Ctrl-C that tells the worker to drain.
    private readonly string[] _command =
    [
        .. Programs.Find("setsid") is { } setsid ? [setsid] : Array.Empty<string>(),
        Programs.Find(words[0]) ?? throw CliException.WrongCall($"The program {words[0]} was not found."),
        .. words[1..],
    ];

    public async Task<object?> HandleAsync(Command command, CancellationToken abandon)
    {
        var start = Programs.Piped(_command);
        start.Environment["WAKELINE_COMMAND_ID"] = $"{command.Id}";
        start.Environment["WAKELINE_CHANNEL"] = command.Channel;
        start.Environment["WAKELINE_EVENT_TYPE"] = command.EventType;
        start.Environment["WAKELINE_ATTEMPT"] = $"{command.Attempt}";
        if (command.TraceParent is { } parent)
        {
            start.Environment["TRACEPARENT"] = parent;
        }

        using var process = Process.Start(start)!;
        await using var killing = abandon.Register(() => process.Kill(entireProcessTree: true));
        var output = ReadAsync(process.StandardOutput.BaseStream, abandon);
        var errors = ReadAsync(process.StandardError.BaseStream, abandon);
        var feeding = Programs.FeedAsync(process, command.Text);
        await Task.WhenAll(feeding, process.WaitForExitAsync(abandon), output, errors);

        var complaints = Encoding.UTF8.GetString(await errors ?? []).Replace('\0', ' ').Trim();
        Console.Error.WriteLine($"{command.Id} exited with {process.ExitCode}. {complaints}".TrimEnd());
        if (process.ExitCode != 0)
        {
            var lastWords = string.Concat(complaints.TakeLast(QuotedErrorLength));
            var error = $"The program exited with {process.ExitCode}. {lastWords}";
            return new { error = error.TrimEnd(), code = "program_failed", exitCode = process.ExitCode };
        }

        // Like $(…) in a shell, the result does without the line break at its end.
        var printed = await output
            ?? throw new InvalidDataException($"The program printed over {MaxOutputBytes} bytes.");
        return ForeignBody.ToOutcome(printed.AsSpan().TrimEnd("\r\n"u8), charset: null).Result.ToElement();
    }

    /// <summary>Reads to the end, so that the program never blocks. Null if there was too much to keep.</summary>
    private static async Task<byte[]?> ReadAsync(Stream stream, CancellationToken abandon)
    {
        using var kept = new MemoryStream();
        var buffer = new byte[16 * 1024];
        while (await stream.ReadAsync(buffer, abandon) is > 0 and var count)
        {
            if (kept.Length <= MaxOutputBytes)
            {
                kept.Write(buffer, 0, count);
            }
        }

        return kept.Length > MaxOutputBytes ? null : kept.ToArray();
    }
}
