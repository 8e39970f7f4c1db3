using System.CommandLine;
using System.Net;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Wakeline.Cli.Emulators;
using Wakeline.Cli.Up;
using Wakeline.Client;
using Command = System.CommandLine.Command;

namespace Wakeline.Cli.Remote;

/// <summary>What a command has to show: a value for --json, the same as text, and whether the work failed.</summary>
internal sealed record Shown(object Value, string Text, bool Failed = false);

/// <summary>What the commands that talk to a server share: the connection, --json, errors and exit codes.</summary>
internal static class RemoteCommand
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        MaxDepth = 256,
    };

    public static Command Shows(
        this Command command, Func<ParseResult, WakelineClient, CancellationToken, Task<Shown>> run)
    {
        var json = new Option<bool>("--json") { Description = "Print one JSON document and nothing else." };
        command.Add(json);
        command.SetAction(async (call, cancel) =>
        {
            try
            {
                var shown = await WithServerAsync(client => run(call, client, cancel));
                Console.WriteLine(call.GetValue(json) ? JsonSerializer.Serialize(shown.Value, Json) : shown.Text);
                return shown.Failed ? ExitCode.Failed : ExitCode.Done;
            }
            catch (CliException problem) when (call.GetValue(json))
            {
                Console.WriteLine(JsonSerializer.Serialize(new { error = problem.Message }, Json));
                return problem.ExitCode;
            }
        });
        return command;
    }

    /// <summary>The same for a command whose one argument is an id.</summary>
    public static Command ShowsById(
        this Command command, Func<WakelineClient, Guid, CancellationToken, Task<Shown>> run)
    {
        var id = new Argument<Guid>("ID");
        command.Add(id);
        return command.Shows((call, client, cancel) => run(client, call.GetValue(id), cancel));
    }

    public static async Task<T> WithServerAsync<T>(Func<WakelineClient, Task<T>> use)
    {
        var (url, key) = FindServer();
        using var client = new WakelineClient(url, key);
        try
        {
            return await use(client);
        }
        catch (WakelineException refusal)
        {
            var wasUnderstood = refusal.IsTransient
                || refusal.Status is HttpStatusCode.Conflict or HttpStatusCode.UnprocessableEntity;
            throw new CliException(refusal.Message, wasUnderstood ? ExitCode.Failed : ExitCode.WrongCall);
        }
        catch (Exception problem)
            when (problem is HttpRequestException or OperationCanceledException { InnerException: TimeoutException })
        {
            throw new CliException(Unreachable(url, problem));
        }
        catch (JsonException)
        {
            throw new CliException($"{url} answers, but not as Wakeline does. Check WAKELINE_URL.");
        }
    }

    public static string Unreachable(Uri url, Exception problem) =>
        $"{url} cannot be reached: {problem.Message}. Run \"wakeline up\", or set WAKELINE_URL.";

    /// <summary>ToListAsync is ambiguous here, since a dependency brings an AsyncEnumerable of its own.</summary>
    public static async Task<List<T>> AllAsync<T>(this IAsyncEnumerable<T> entries)
    {
        var all = new List<T>();
        await foreach (var entry in entries)
        {
            all.Add(entry);
        }

        return all;
    }

    public static (Uri Url, string Key) FindServer()
    {
        var given = Environment.GetEnvironmentVariable("WAKELINE_URL") is { Length: > 0 } text ? text : null;
        if (!Uri.TryCreate(given ?? $"http://127.0.0.1:{UpCommand.DefaultPort}", UriKind.Absolute, out var url)
            || url.Scheme is not ("http" or "https"))
        {
            throw CliException.WrongCall($"WAKELINE_URL is wrong: \"{given}\" is not an http or https URL.");
        }

        // The key that "up" made is for this machine alone.
        var key = Environment.GetEnvironmentVariable("WAKELINE_API_KEY")?.Trim() is { Length: > 0 } set ? set
            : url.IsLoopback ? DataFolder.Peek(DataFolder.DefaultPath)?.ApiKey
            : null;
        return key is not null && Inputs.FitsInHeader(key)
            ? (url, key)
            : throw CliException.WrongCall("Set WAKELINE_API_KEY to one of the server's keys: one line of ASCII.");
    }
}
