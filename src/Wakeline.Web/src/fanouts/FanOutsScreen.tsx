import { Route, Switch } from 'wouter';
import { NoSuchPage } from '../shell/NoSuchPage';
import { FanOutList } from './FanOutList';
import { FanOutPage } from './FanOutPage';

export default function FanOutsScreen() {
  return (
    <Switch>
      <Route path="/fanouts" component={FanOutList} />
      <Route path="/fanouts/:id">{({ id }) => <FanOutPage key={id} id={id} />}</Route>
      <Route component={NoSuchPage} />
    </Switch>
  );
}
