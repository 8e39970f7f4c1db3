using System.Text;
using Wakeline.Core.Outbound;

namespace Wakeline.Core.Delivery.Curl;

/// <summary>Gathers a curl command's flags, which may come in any order, and works out the request.</summary>
internal sealed class CurlDraft
{
    private readonly List<KeyValuePair<string, string>> _headers = [];
    private readonly HashSet<string> _named = new(StringComparer.OrdinalIgnoreCase);
    private string? _url;
    private StringBuilder? _data;

    /// <summary>Headers that other flags imply. A -H of the same name wins.</summary>
    public Dictionary<string, string> Implied { get; } = new() { ["Accept"] = "*/*" };

    public List<string> Query { get; } = [];

    public List<FormField> Form { get; } = [];

    public string? Method { get; set; }

    public bool IsHead { get; set; }

    public bool SendsDataAsQuery { get; set; }

    public bool FollowsRedirects { get; set; }

    public int MaxRedirects { get; set; } = 20;

    public bool FailsOnHttpError { get; set; }

    public TimeSpan? MaxTime { get; set; }

    public TimeSpan? ConnectTimeout { get; set; }

    public void SetUrl(string text) => _url = _url is null
        ? text
        : throw new FormatException($"It has a second URL or a stray word, \"{text}\". Check the quotes.");

    /// <summary>"Name: value" adds a header, "Name:" removes one, and "Name;" sends it empty.</summary>
    public void AddHeader(string line)
    {
        var (name, value) = line.Split(':', 2) switch
        {
            [var key, var text] => (key, text.Trim() is { Length: > 0 } trimmed ? trimmed : null),
            [[.. var key, ';']] => (key, ""),
            _ => throw new FormatException($"The header \"{line}\" is not of the form Name: value."),
        };
        _named.Add(name);
        if (value is not null && !HeaderRules.IsManaged(name))
        {
            _headers.Add(KeyValuePair.Create(name, value));
        }
    }

    public void AddCookies(string cookies) =>
        Implied["Cookie"] = Implied.TryGetValue("Cookie", out var earlier) ? $"{earlier}; {cookies}" : cookies;

    public void LogIn(string login) => Implied["Authorization"] =
        "Basic " + Convert.ToBase64String(Encoding.UTF8.GetBytes(login.Contains(':') ? login : $"{login}:"));

    public void AddData(string piece)
    {
        _data = _data is null ? new StringBuilder(piece) : _data.Append('&').Append(piece);
        Implied.TryAdd("Content-Type", "application/x-www-form-urlencoded");
    }

    public void AddJson(string piece)
    {
        (_data ??= new StringBuilder()).Append(piece);
        Implied["Content-Type"] = Implied["Accept"] = "application/json";
    }

    public CurlRequest Build()
    {
        if (_data is not null && Form.Count > 0)
        {
            throw new FormatException("It has both data (-d) and form fields (-F), and a request has only one body.");
        }

        if (SendsDataAsQuery && _data is not null)
        {
            Query.Insert(0, _data.ToString());
            Implied.Remove("Content-Type");
            _data = null;
        }

        var address = BuildUrl();
        return new CurlRequest(BuildMethod(), address, BuildHeaders(), _data?.ToString(), Form)
        {
            MaxRedirects = FollowsRedirects ? MaxRedirects : null,
            KeepsMethod = Method is not null,
            FailsOnHttpError = FailsOnHttpError,
            MaxTime = MaxTime,
            ConnectTimeout = ConnectTimeout,
        };
    }

    private HttpMethod BuildMethod() => Method switch
    {
        null when IsHead => HttpMethod.Head,
        null when _data is not null || Form.Count > 0 => HttpMethod.Post,
        null => HttpMethod.Get,
        _ when HeaderRules.IsToken(Method) => HttpMethod.Parse(Method),
        _ => throw new FormatException($"\"{Method}\" is not an HTTP method."),
    };

    private Uri BuildUrl()
    {
        var text = (_url ?? throw new FormatException("It has no URL.")).Split('#')[0];
        if (!text.Split('?')[0].Contains("://", StringComparison.Ordinal))
        {
            text = $"http://{text}";
        }

        if (Query.Count > 0)
        {
            text += (text.Contains('?') ? '&' : '?') + string.Join('&', Query);
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
        {
            throw new FormatException($"\"{_url}\" is not an http or https URL.");
        }

        if (address.UserInfo != "" && !Implied.ContainsKey("Authorization"))
        {
            LogIn(Uri.UnescapeDataString(address.UserInfo));
        }

        return address;
    }

    private KeyValuePair<string, string>[] BuildHeaders()
    {
        KeyValuePair<string, string>[] all = [.. Implied.Where(header => !_named.Contains(header.Key)), .. _headers];
        var partTypes = Form.Select(field => KeyValuePair.Create("Content-Type", field.ContentType ?? ""));
        foreach (var (name, value) in all.Concat(partTypes))
        {
            if (!HeaderRules.IsToken(name) || !HeaderRules.IsValue(value))
            {
                throw new FormatException($"The header \"{name}\" has a character that a header cannot have.");
            }
        }

        return all;
    }
}
