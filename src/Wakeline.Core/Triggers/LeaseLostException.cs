namespace Wakeline.Core.Triggers;

/// <summary>A lease was lost before its holder could commit.</summary>
internal sealed class LeaseLostException : Exception;
