using System.Text;

namespace StateStore.Generator.Emit;

/// <summary>Writes indented lines and braces.</summary>
internal sealed class SourceWriter
{
    private readonly StringBuilder _text = new(4096);
    private int _depth;
    private bool _isAtBlockStart = true;

    public void Line(string line)
    {
        _text.Append(' ', line[0] == '#' ? 0 : _depth * 4).Append(line).Append('\n');
        _isAtBlockStart = false;
    }

    public void IndentedLine(string line)
    {
        _depth++;
        Line(line);
        _depth--;
    }

    /// <summary>Leaves a blank line, unless a block has just begun.</summary>
    public void Separate()
    {
        if (!_isAtBlockStart)
        {
            _text.Append('\n');
            _isAtBlockStart = true;
        }
    }

    public void Open(string header)
    {
        Line(header);
        Line("{");
        _depth++;
        _isAtBlockStart = true;
    }

    public void Close()
    {
        _depth--;
        Line("}");
    }

    public override string ToString() => _text.ToString();
}
