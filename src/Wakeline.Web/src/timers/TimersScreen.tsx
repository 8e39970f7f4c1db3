import { Route, Switch } from 'wouter';
import { NoSuchPage } from '../shell/NoSuchPage';
import { TimerList } from './TimerList';
import { TimerPage } from './TimerPage';

export default function TimersScreen() {
  return (
    <Switch>
      <Route path="/timers" component={TimerList} />
      <Route path="/timers/:id">{({ id }) => <TimerPage key={id} id={id} />}</Route>
      <Route component={NoSuchPage} />
    </Switch>
  );
}
