using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>What a server answered to an <see cref="HttpCall"/>.</summary>
/// <param name="Address">The URL that answered, after redirects, without its user, password and query.</param>
/// <param name="Status">The status code.</param>
/// <param name="Reason">The words after the code, or blank.</param>
/// <param name="Headers">The values of each header, by its name in lower case.</param>
/// <param name="Body">The whole body, decompressed.</param>
public sealed record HttpReply(
    string Address,
    int Status,
    string Reason,
    ILookup<string, string> Headers,
    ReadOnlyMemory<byte> Body)
{
    /// <summary>Whether the status is from 200 to 299.</summary>
    public bool IsSuccess => Status is >= 200 and < 300;

    /// <summary>How often a <see cref="ServiceClient"/> repeated the request to get it.</summary>
    public int Retries { get; init; }

    /// <summary>How long a <see cref="ServiceClient"/> took to get it, with all its tries and waits.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>Whether it came before the run parked for a rate limit, and is now given again.</summary>
    public bool IsReplayed { get; init; }

    /// <summary>The same reply, if it is a success.</summary>
    /// <param name="service">What people call the service. Without it, a failure names the address.</param>
    /// <exception cref="ServiceException">It is not a success.</exception>
    public HttpReply EnsureSuccess(string? service = null) =>
        IsSuccess ? this : throw new ServiceException(this, service);

    /// <summary>The headers as workflows see them: cookies in an array, and other repeats joined by commas.</summary>
    public JsonObject HeadersToJson() => new(Headers.Select(header => KeyValuePair.Create<string, JsonNode?>(
        header.Key,
        header.Key == "set-cookie" ? new JsonArray([.. header]) : string.Join(", ", header))));
}
