using System.Globalization;

namespace Wakeline.Core.Delivery.Curl;

internal sealed record CurlFlag(string Names, bool TakesValue, Action<CurlDraft, string> Apply);

/// <summary>The flags of curl that are supported, and what each does to the request.</summary>
internal static class CurlFlags
{
    private static readonly CurlFlag[] All =
    [
        Valued("--url", (draft, url) => draft.SetUrl(url)),
        Valued("--url-query", (draft, field) => draft.Query.Add(UrlEncode(field))),
        Valued("-X --request", (draft, method) => draft.Method = method),
        Valued("-H --header", (draft, header) => draft.AddHeader(NotFile(header))),
        Valued("-A --user-agent", (draft, agent) => draft.Implied["User-Agent"] = agent),
        Valued("-e --referer", (draft, page) => draft.Implied["Referer"] = page),
        Valued("-b --cookie", (draft, cookies) => draft.AddCookies(NotCookieFile(cookies))),
        Valued("-u --user", (draft, login) => draft.LogIn(login)),
        Valued("--oauth2-bearer", (draft, token) => draft.Implied["Authorization"] = $"Bearer {token}"),
        Valued("-d --data --data-ascii --data-binary", (draft, data) => draft.AddData(NotFile(data))),
        Valued("--data-raw", (draft, data) => draft.AddData(data)),
        Valued("--data-urlencode", (draft, field) => draft.AddData(UrlEncode(field))),
        Valued("--json", (draft, json) => draft.AddJson(NotFile(json))),
        Valued("-F --form", (draft, field) => draft.Form.Add(ReadFormField(field))),
        Valued("--form-string", (draft, field) => draft.Form.Add(SplitFormField(field))),
        Valued("-m --max-time", (draft, seconds) => draft.MaxTime = Seconds(seconds)),
        Valued("--connect-timeout", (draft, seconds) => draft.ConnectTimeout = Seconds(seconds)),
        Valued("--max-redirs", (draft, count) => draft.MaxRedirects = (int)Number(count, 50)),
        Switch("-G --get", draft => draft.SendsDataAsQuery = true),
        Switch("-I --head", draft => draft.IsHead = true),
        Switch("-L --location", draft => draft.FollowsRedirects = true),
        Switch("-f --fail --fail-with-body", draft => draft.FailsOnHttpError = true),

        // These ask for what always happens.
        Switch("--compressed -g --globoff --basic --http1.1 -i --include --show-headers", _ => { }),

        // These only change what curl prints.
        Switch("-s --silent -S --show-error -v --verbose -N --no-buffer", _ => { }),
        Switch("-# --progress-bar --no-progress-meter", _ => { }),
    ];

    private static readonly Dictionary<string, CurlFlag> ByName =
        All.SelectMany(flag => flag.Names.Split(' ').Select(name => (name, flag))).ToDictionary();

    public static CurlFlag Find(string name) =>
        ByName.GetValueOrDefault(name) ?? throw new FormatException($"The flag {name} is not supported. Remove it.");

    private static CurlFlag Valued(string names, Action<CurlDraft, string> apply) =>
        new(names, TakesValue: true, apply);

    private static CurlFlag Switch(string names, Action<CurlDraft> apply) =>
        new(names, TakesValue: false, (draft, _) => apply(draft));

    // The forms are content, =content, name=content, and the two that read a file: @file and name@file.
    private static string UrlEncode(string field) => field.Split('=', 2) switch
    {
        ["", var content] => Escape(content),
        [var name, var content] => $"{name}={Escape(content)}",
        _ => field.IndexOf('@') is >= 0 and var at ? throw NoFiles(field[at..]) : Escape(field),
    };

    private static string Escape(string text) => Uri.EscapeDataString(text).Replace("%20", "+");

    private static FormField SplitFormField(string field) =>
        field.Split('=', 2) is [{ Length: > 0 } name, var value] && !name.Any(c => char.IsControl(c) || c == '"')
            ? new FormField(name, value)
            : throw new FormatException($"The form field \"{field}\" is not of the form name=value.");

    private static FormField ReadFormField(string text)
    {
        var field = SplitFormField(text);
        var typed = field.Value is ['@' or '<', ..] ? throw NoFiles(field.Value) : field.Value.Split(";type=", 2);
        return field with { Value = Unquote(typed[0]), ContentType = typed.ElementAtOrDefault(1) };
    }

    // Postman writes name="value".
    private static string Unquote(string value) =>
        value is ['"', .. var quoted, '"'] ? quoted.Replace("\\\"", "\"").Replace(@"\\", @"\") : value;

    private static string NotCookieFile(string value) => value.Contains('=') ? value : throw NoFiles(value);

    private static string NotFile(string value) => value is ['@', ..] ? throw NoFiles(value) : value;

    private static FormatException NoFiles(string file) =>
        new($"It asks for the file {file}, and no files are read. Put the content in the command.");

    // To curl, zero means no limit.
    private static TimeSpan? Seconds(string text) =>
        Number(text, 86_400) is > 0 and var seconds ? TimeSpan.FromSeconds(seconds) : null;

    private static double Number(string text, int max)
    {
        var isNumber = double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var n);
        return isNumber && n >= 0 && n <= max
            ? n
            : throw new FormatException($"\"{text}\" is not a number from 0 to {max}.");
    }
}
