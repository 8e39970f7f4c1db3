namespace Wakeline.Workflows.Format;

/// <summary>
/// A line on the canvas. Items flow along those of type <c>main</c>; <c>ai_*</c> ones attach sub-nodes.
/// </summary>
internal sealed record Connection(string From, int Output, string To, int Input, string Type);
