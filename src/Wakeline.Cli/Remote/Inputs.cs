using System.CommandLine;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Wakeline.Client;
using Wakeline.Core;
using Wakeline.Core.Input;

namespace Wakeline.Cli.Remote;

/// <summary>Options and arguments that several commands take, and the files and streams that they name.</summary>
internal static class Inputs
{
    private const string WorkflowPrefix = "workflow:";

    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    public static Argument<string> Argument(string name, string description) => new(name) { Description = description };

    public static Option<T> Option<T>(string name, string? valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<string> IdempotencyKey() =>
        Option<string>("--idempotency-key", "KEY", "Makes it safe to run this again: the first is given back.")
            .Demanding("one line of ASCII", FitsInHeader);

    public static Option<double?> Seconds(string name, string description) =>
        Option<double?>(name, "SECONDS", description)
            .Demanding("a number of seconds", text => !double.TryParse(text, out var value) || double.IsFinite(value));

    public static bool FitsInHeader(string text) => Ascii.IsValid(text) && !text.AsSpan().ContainsAny('\r', '\n');

    /// <summary>A target as one word. A channel whose name looks like one of the other forms needs JSON.</summary>
    public static Option<Target> Target(string name, string who) => new(name)
    {
        HelpName = "TARGET",
        Description = $"{who}: a channel's name, a webhook's URL, workflow:ID, or a target as JSON.",
        CustomParser = argument =>
        {
            try
            {
                return ParseTarget(argument.Tokens[0].Value);
            }
            catch (Exception problem) when (problem is JsonException or UriFormatException)
            {
                argument.AddError($"{name} cannot be read: {problem.Message}");
                return null;
            }
        },
    };

    public static string TextOrStandardInput(string given) => given == "-" ? ReadText(given) : given;

    /// <summary>Reads a file, or standard input for "-", as UTF-8 or as its byte-order mark says.</summary>
    public static string ReadText(string path)
    {
        try
        {
            using var bytes = new MemoryStream();
            using var source = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
            source.CopyTo(bytes);
            var utf8 = JsonBody.ToUtf8(bytes.ToArray());
            return Utf8.IsValid(utf8)
                ? Encoding.UTF8.GetString(utf8)
                : throw CliException.WrongCall($"{Describe(path)} is not UTF-8. Save it as UTF-8.");
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw CliException.WrongCall($"{Describe(path)} cannot be read: {problem.Message}");
        }
    }

    public static JsonElement ParseJson(string text, string source)
    {
        try
        {
            return JsonBody.Parse(Encoding.UTF8.GetBytes(text));
        }
        catch (RefusalException problem)
        {
            throw CliException.WrongCall($"{source} cannot be read. {problem.Message}");
        }
    }

    public static string Describe(string path) => path == "-" ? "Standard input" : path;

    /// <summary>For what no request can carry. All else is left for the server to judge.</summary>
    private static Option<T> Demanding<T>(this Option<T> option, string form, Func<string, bool> isRight)
    {
        option.Validators.Add(given =>
        {
            if (!given.Tokens.All(token => isRight(token.Value)))
            {
                given.AddError($"{option.Name} must be {form}.");
            }
        });
        return option;
    }

    private static Target? ParseTarget(string text) =>
        text.TrimStart().StartsWith('{') ? JsonSerializer.Deserialize<Target>(text, Strict)
        : text.Contains("://", StringComparison.Ordinal) ? Client.Target.ForWebhook(new Uri(text))
        : text.StartsWith(WorkflowPrefix, StringComparison.Ordinal)
            ? Client.Target.ForWorkflow(text[WorkflowPrefix.Length..])
        : Client.Target.ForChannel(text);
}
