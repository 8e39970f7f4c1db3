namespace Wakeline.Core.Triggers;

/// <summary>A webhook's path. Outer and doubled slashes do not count, and a part like :id matches anything.</summary>
internal sealed class WebhookPath(string text)
{
    private readonly string[] _parts = text.Split('/', StringSplitOptions.RemoveEmptyEntries);

    public int Depth => _parts.Length;

    public bool HasParameters => _parts.Any(IsParameter);

    /// <summary>The same for all paths that match the same requests.</summary>
    public string Shape => string.Join('/', _parts.Select(part => IsParameter(part) ? ":" : part));

    /// <summary>Orders paths of one depth so that, from the left, a fixed part goes before a parameter.</summary>
    public string Specificity => string.Concat(_parts.Select(part => IsParameter(part) ? '1' : '0'));

    /// <summary>What its parameters are in a request's path, or null if that does not match.</summary>
    public Dictionary<string, string>? Match(WebhookPath request)
    {
        var values = new Dictionary<string, string>();
        foreach (var (own, given) in _parts.Zip(request._parts))
        {
            if (IsParameter(own))
            {
                values[own[1..]] = given;
            }
            else if (own != given)
            {
                return null;
            }
        }

        return Depth == request.Depth ? values : null;
    }

    public override string ToString() => string.Join('/', _parts);

    private static bool IsParameter(string part) => part is [':', _, ..];
}
