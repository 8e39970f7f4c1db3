using Acornima;

namespace Wakeline.Workflows.Scripting;

internal static class CodeSyntax
{
    private static readonly ParserOptions Options = new()
    {
        AllowAwaitOutsideFunction = true,
        AllowReturnOutsideFunction = true,
    };

    /// <summary>The first mistake in the body of an async function, or null. V8 does not tell the line.</summary>
    public static ScriptException? FindError(string code)
    {
        try
        {
            new Parser(Options).ParseScript(code);
            return null;
        }
        catch (ParseErrorException error)
        {
            var message = $"The code is not valid JavaScript: {error.Description} [line {error.LineNumber}]";
            return new ScriptException(message) { Line = error.LineNumber };
        }
        catch (InsufficientExecutionStackException)
        {
            return new ScriptException("The code is nested too deeply to be read. Split it into smaller functions.");
        }
    }
}
