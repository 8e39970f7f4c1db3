using System.Collections.Immutable;
using System.Text;
using System.Text.Json;

namespace Wakeline.Workflows;

/// <summary>Takes secrets out of what a service said, since refusals often quote them. It is thread-safe.</summary>
public sealed class SecretMask
{
    private const int MinLength = 4;

    // The longest go first, since one may hold another.
    private ImmutableSortedSet<string> _spellings = ImmutableSortedSet.Create<string>(Comparer<string>.Create(
        (one, other) => one.Length == other.Length ? string.CompareOrdinal(one, other) : other.Length - one.Length));

    /// <summary>Hides these too, as they are and as URLs and JSON spell them. Under 4 characters, none is.</summary>
    public void Add(params IEnumerable<string> secrets)
    {
        var spellings = secrets.Where(secret => secret.Length >= MinLength).SelectMany(Spell).ToList();
        ImmutableInterlocked.Update(ref _spellings, known => known.Union(spellings));
    }

    /// <summary>The text with <c>***</c> for each secret.</summary>
    public string Hide(string text) => _spellings.Aggregate(text, (rest, secret) => rest.Replace(secret, "***"));

    /// <summary>The reply with <c>***</c> for each secret. All else stays, byte for byte.</summary>
    public HttpReply Hide(HttpReply reply) => reply with
    {
        Address = Hide(reply.Address),
        Reason = Hide(reply.Reason),
        Headers = reply.Headers.SelectMany(header => header, (header, value) => (header.Key, Value: value)).ToLookup(
            header => header.Key,
            header => header.Key == "content-type" ? header.Value : Hide(header.Value)),
        Body = Encoding.Latin1.GetBytes(Hide(Encoding.Latin1.GetString(reply.Body.Span))),
    };

    private static IEnumerable<string> Spell(string secret)
    {
        string[] texts =
        [
            secret,
            Uri.EscapeDataString(secret),
            Uri.EscapeDataString(secret).Replace("%20", "+"),
            Js.Stringify(secret)[1..^1],
            Js.Stringify(secret)[1..^1].Replace("/", "\\/"),
            JsonSerializer.Serialize(secret)[1..^1],
        ];

        // A body is searched as Latin-1, in which each byte is one character.
        return texts.Concat(texts.Select(text => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text))));
    }
}
