namespace StateStore.Tests;

/// <summary>A sheet with some followed chains, and everything that can be done to it.</summary>
internal sealed class World : IDisposable
{
    private static readonly string?[] Names = [null, "a", "A", "b", "c"];

    private readonly Random _random;
    private readonly StoreScope _scope = new();
    private readonly StoreScope _otherScope = new();
    private readonly Sheet _sheet;
    private readonly Outsider _outsider;
    private readonly StoreHistory _history;
    private readonly Follower[] _followers;
    private readonly List<Line> _everMade = [];
    private string _saved;

    public World(Random random, int lines)
    {
        _random = random;
        _sheet = _scope.Create(() => new Sheet());
        _outsider = _otherScope.Create(() => new Outsider(_sheet));
        _sheet.Lines.AddRange(NewLines(lines));
        (_history, _saved) = (_sheet.TrackHistory(), _sheet.ToJson());
        _followers = [.. Enumerable.Range(0, 4).Select(_ => new Follower(Chain.Random(random, _sheet, _outsider), random.Next(4) == 0 ? _otherScope : _scope))];
        for (var i = random.Next(8); i > 0; i--)
        {
            Pick(_followers).Toggle(random.Next(5));
        }
    }

    private StoreList<Line> Lines => _sheet.Lines;

    public void Step()
    {
        switch (_random.Next(20))
        {
            case 0 or 1:
                Pick(_followers).Toggle(_random.Next(5));
                break;
            case 2 or 3 or 4:
                _scope.Batch(() => Transact(depth: 0));
                break;
            case 5 or 6:
                RollBack(depth: 0);
                break;
            case 7:
                _ = _random.Next(3) == 0 ? _history.Redo() : _history.Undo();
                break;
            case 8 when _random.Next(2) == 0:
                _saved = _sheet.ToJson();
                break;
            case 8:
                _sheet.LoadJson(_saved);
                break;
            case 9:
                _outsider.Banned = _random.Next(5);
                break;
            case 10:
                Edit(Pick(_outsider.Lines));
                break;
            default:
                Write();
                break;
        }

        Array.ForEach(_followers, follower => follower.CheckListeners());
        ReadSome();
    }

    public void Dispose()
    {
        _scope.Dispose();
        _otherScope.Dispose();
    }

    private T Pick<T>(IReadOnlyList<T> items) => items[_random.Next(items.Count)];

    private void ReadSome()
    {
        foreach (var follower in _followers.Where(_ => _random.Next(3) == 0))
        {
            follower.CheckReads(_random);
        }
    }

    private void Transact(int depth)
    {
        for (var i = _random.Next(1, _random.Next(8) == 0 ? 30 : 6); i > 0; i--)
        {
            switch (_random.Next(depth < 2 ? 10 : 8))
            {
                case 8:
                    _scope.Batch(() => Transact(depth + 1));
                    break;
                case 9:
                    RollBack(depth + 1);
                    break;
                case 0 or 1:
                    ReadSome();
                    break;
                default:
                    Write();
                    break;
            }
        }
    }

    private void RollBack(int depth) => Assert.Throws<PlannedException>(() => _scope.Batch(() =>
    {
        Transact(depth);
        throw new PlannedException();
    }));

    private List<Line> NewLines(int count)
    {
        for (var i = 0; i < count; i++)
        {
            _everMade.Add(new() { Id = _everMade.Count, Rank = _random.Next(5), Amount = _random.Next(10), Name = Pick(Names) });
        }

        return _everMade[^count..];
    }

    private Line AnyLine() => _random.Next(3) == 0 ? Pick(_everMade) : NewLines(1)[0];

    private void Edit(Line line) => _ = _random.Next(4) switch
    {
        0 => line.Rank = _random.Next(5),
        1 => line.Amount = _random.Next(10),
        2 => line.Name = Pick(Names),
        _ => (object?)(line.Done = !line.Done),
    };

    private void Write()
    {
        var (index, other) = (_random.Next(Lines.Count), _random.Next(Lines.Count));
        Action write = _random.Next(Lines.Count == 0 ? 7 : 30) switch
        {
            0 => () => Lines.Add(AnyLine()),
            1 => () => Lines.Insert(index, AnyLine()),
            2 => () => Lines.InsertRange(index, NewLines(_random.Next(2 + (Lines.Count / 2)))),
            3 => () => _sheet.ById[_random.Next(8)] = AnyLine(),
            4 => () => _sheet.ById.Remove(_random.Next(8)),
            5 => () => _sheet.Picked.SymmetricExceptWith([_random.Next(8), _random.Next(8)]),
            6 => () => _ = _random.Next(2) == 0 ? _sheet.Limit = _random.Next(8) : _sheet.First = _random.Next(4),
            7 or 8 => () => Lines.RemoveAt(index),
            9 => () => Lines.RemoveRange(index, _random.Next(Lines.Count - index) / 2),
            10 => () => Lines.RemoveAll(line => line.Amount == index % 10),
            11 or 12 => () => Lines.Move(index, other),
            13 => () => Lines[index] = AnyLine(),
            14 => () => (Lines[index], Lines[other]) = (Lines[other], Lines[index]),
            15 => _random.Next(2) == 0 ? Lines.Reverse : () => Lines.Sort((left, right) => left.Amount - right.Amount),
            16 when _random.Next(4) == 0 => _random.Next(2) == 0 ? Lines.Clear : _sheet.ById.Clear,
            17 => () => Edit(Pick(_everMade)),
            _ => () => Edit(Lines[index]),
        };
        write();
    }
}
